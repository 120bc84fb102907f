function EEG = store_result(EEG, result)
% STORE_RESULT  Puts a result into a dataset. FieldEditor.java makes the same changes to files.
etc = field_or(EEG, 'etc', struct());
if ~isstruct(etc) || ~isscalar(etc)
  etc = struct('oldetc', {etc});
end
EEG.etc = etc;
if result.denoised
  EEG.data = result.samples;
else
  EEG = replace_components(EEG, result);
end
EEG.icaact = [];
EEG.etc.erpsep = result.record;
EEG = add_history(EEG, result.command);
end

function EEG = replace_components(EEG, result)
if ~isempty(field_or(EEG, 'icaweights', []))
  for name = {'icaweights', 'icasphere', 'icachansind'}
    archive = field_or(EEG.etc, ['old' name{1}], {});
    EEG.etc.(['old' name{1}]) = [{field_or(EEG, name{1}, [])}, archive(:)'];
  end
end
stale = {'ic_classification', 'icaweights_beforerms', 'icasphere_beforerms'};
EEG.etc = rmfield(EEG.etc, stale(isfield(EEG.etc, stale)));
EEG.icaweights = result.weights;
EEG.icasphere = full(eye(numel(result.channels)));
EEG.icawinv = result.maps;
EEG.icachansind = result.channels;
if isfield(EEG, 'specicaact')
  EEG.specicaact = [];
end
if isfield(field_or(EEG, 'dipfit', []), 'model')
  EEG.dipfit = rmfield(EEG.dipfit, 'model');
end
EEG = clear_fields(EEG, 'reject', '^ica');
EEG = clear_fields(EEG, 'stats', '^(ica|comp)');
EEG.reject = field_or(EEG, 'reject', struct());
EEG.reject.gcompreject = double(ismember(1:size(result.weights, 1), result.rejected));
end

function EEG = clear_fields(EEG, part, pattern)
if isstruct(field_or(EEG, part, []))
  names = fieldnames(EEG.(part));
  for name = names(~cellfun('isempty', regexp(names, pattern, 'once')))'
    EEG.(part).(name{1}) = [];
  end
end
end
