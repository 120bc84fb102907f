function require_dataset(EEG)
% REQUIRE_DATASET  Refuses anything but EEGLAB datasets that have samples.
if ~isstruct(EEG) || isempty(EEG) || ~all(isfield(EEG, {'data', 'srate'}))
  error('erpsep:data', 'The first argument must be an EEGLAB dataset. For an array, use erpsep.');
end
if any(cellfun('isempty', {EEG.data}))
  error('erpsep:data', 'The dataset is empty. Load one first.');
end
end
