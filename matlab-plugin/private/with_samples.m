function EEG = with_samples(EEG)
% WITH_SAMPLES  The dataset with its samples as an array, also if they were still on disk.
if ~isnumeric(EEG.data) || isobject(EEG.data)
  try
    EEG.data = eeg_getdatact(EEG);
  catch cause
    error('erpsep:file', 'The samples are on disk and EEGLAB cannot load them: %s', cause.message);
  end
end
if ~isreal(EEG.data)
  error('erpsep:data', 'The samples are complex, and must be real.');
end
end
