function EEG = demo_dataset()
% DEMO_DATASET  The project's simulated epochs, as a plain struct; needs no EEGLAB.
stored = load(checkout_file('test-data', 'oddball.set'), '-mat');
EEG = stored.EEG;
end
