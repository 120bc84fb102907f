function dataset = dataset_fields(EEG, whole)
% DATASET_FIELDS  The fields that a run needs besides the samples, and those named in WHOLE.
[channels, pnts, trials] = size(EEG.data);
if trials == 1 && all(isfield(EEG, {'pnts', 'trials'})) && isequal(double(EEG.pnts) * double(EEG.trials), pnts)
  pnts = EEG.pnts;
  trials = EEG.trials;
end
dataset = struct('nbchan', channels, 'pnts', pnts, 'trials', trials, 'srate', EEG.srate);
if isfield(EEG, 'xmin')
  dataset.xmin = EEG.xmin;
end
dataset.chanlocs = only(EEG, 'chanlocs', {'labels', 'type'});
dataset.event = only(EEG, 'event', {'type', 'latency', 'epoch'});
if isempty(dataset.event)
  dataset.epoch = only(EEG, 'epoch', {'eventtype', 'eventlatency'});
end
for name = whole
  dataset.(name{1}) = field_or(EEG, name{1}, []);
end
end

function entries = only(EEG, name, wanted)
entries = [];
if isfield(EEG, name) && isstruct(EEG.(name))
  entries = rmfield(EEG.(name), setdiff(fieldnames(EEG.(name)), wanted));
end
end
