function show_dataset(file)
% SHOW_DATASET  Makes a file EEGLAB's only dataset.
assignin('base', 'shown_file', file);
evalin('base', 'ALLEEG = []; [ALLEEG, EEG, CURRENTSET] = eeg_store(ALLEEG, pop_loadset(shown_file)); eeglab redraw;');
end
