function test_eeglab()
% The main job in the real EEGLAB: the result contract, the history, and the command line.
file = public_file('recordings', 'eeglab_data_epochs_ica.set');
start_eeglab();
original = pop_loadset(file);
EEG = original;
EEG.etc.ic_classification = 1;
EEG.dipfit.model = struct('rv', 0.1);
EEG.reject.gcompreject = ones(1, 32);
[EEG, com] = pop_erpsep(EEG, 'method', 'regbss', 'window', [0 800]);
assert(EEG.etc.erpsep.snr(1), 0.752, 0.005);
assert(isempty(EEG.icaact) && ~isfield(EEG.dipfit, 'model') && ~isfield(EEG.etc, 'ic_classification'));
assert(EEG.reject.gcompreject, zeros(1, 32));
assert(EEG.etc.oldicaweights{1}, original.icaweights);
assert_near(EEG.icawinv, pinv(EEG.icaweights * EEG.icasphere), 1e-9);
checked = eeg_checkset(EEG);
assert_near(checked.icaweights, EEG.icaweights, 1e-9);

removed = pop_subcomp(EEG, 1, 0);
first = EEG.icawinv(:, 1) * EEG.icaweights(1, :) * EEG.icasphere * EEG.data(:, :);
assert_near(removed.data(:, :) + first, EEG.data(:, :), 1e-5);
removed = pop_erpsep(removed, 'method', 'sobi');
assert(removed.etc.erpsep.rank, 31);

separated = EEG;
EEG = original;
eval(com);
assert(EEG.icaweights, separated.icaweights);
same_from_the_shell(file, EEG);
continuous_equals_epoched();
end

function same_from_the_shell(file, EEG)
command_line('run', 'regbss', file, '--window', '0', '800', '-o', 'shell.set');
shell = pop_loadset(fullfile(pwd(), 'shell.set'));
assert_near(shell.icaweights * shell.icasphere, EEG.icaweights * EEG.icasphere, 1e-9);
assert(isequal(shell.data, EEG.data) && isequaln(shell.event, EEG.event) && isequal(shell.chanlocs, EEG.chanlocs));
assert(isequaln(shell.etc.erpsep, EEG.etc.erpsep));
assert(shell.reject.gcompreject, EEG.reject.gcompreject);
assert(size(shell.etc.oldicaweights{1}), [32 32]);
assert(~isempty(strfind(shell.history, 'pop_erpsep(EEG, ''method'', ''regbss'', ''window'', [0 800]);')));
end

function continuous_equals_epoched()
EEG = pop_loadset(public_file('recordings', 'eeglab_data.set'));
continuous = pop_erpsep(EEG, 'method', 'maxsnr', 'events', 'square', 'window', [-100 800]);
epoched = pop_erpsep(pop_epoch(EEG, {'square'}, [-0.5 1]), 'method', 'maxsnr', 'window', [-100 800]);
assert_near(continuous.icaweights, epoched.icaweights, 1e-7);
end
