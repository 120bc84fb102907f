function test_gui_measure()
% icar and the measures from the menu, and an ERP image sorted by them.
file = public_file('recordings', 'eeglab_data_epochs_ica.set');
open_main_window();
show_dataset(file);

% Another ICA's component, against EEGLAB's own activations.
EEG = evalin('base', 'EEG');
[~, trials] = pop_erpsep_measure(EEG, 'component', 3, 'window', [250 650], 'file', 'plugin.csv');
activation = squeeze(eeg_getdatact(EEG, 'component', 3));
expected = mean(activation(EEG.times >= 250 & EEG.times <= 650, :)) - mean(activation(EEG.times >= -200 & EEG.times < 0, :));
assert_near([trials.mean_uv], expected, 1e-5);
reaction_times = eeg_getepochevent(EEG, 'rt', [0 2000], 'latency');
% A response after the next stimulus belongs to that one.
reaction_times(reaction_times > eeg_getepochevent(EEG, 'square', [10 2000], 'latency')) = NaN;
assert([trials.rt_ms], reaction_times, 1e-6);
command_line('measure', file, '--component', '3', '--window', '250', '650', '-o', 'shell.csv');
assert_near(dlmread('shell.csv', ',', 1, 2), dlmread('plugin.csv', ',', 1, 2), 1e-6);

% The user's own reference, and a history line that replays it.
[EEG, com] = pop_erpsep(EEG, 'method', 'icar', 'reference', activation);
assert(corr(activation(:), (EEG.icaweights(1, :) * EEG.data(:, :))') > 0.9999);
weights = EEG.icaweights;
eval(com);
assert(EEG.icaweights, weights);
EEG = pop_erpsep(EEG, 'method', 'icar', 'window', [300 500; 150 220], 'deblink', {'FPz'});
assert(EEG.etc.erpsep.details.regions, [300 500; 150 220]);
assert(find(EEG.reject.gcompreject), 3);

if is_long()
  click_menu('erpsep_icar', {'window', '300 500'});
end
click_menu('erpsep_measure', {'component', '1', 'window', '250 650', 'latency', 1, 'more', @press}, {'lowpass', '6'});
EEG = evalin('base', 'EEG');
figure('position', [450 200 700 650]);
latencies = eeg_getepochevent(EEG, {'square'}, [], 'erpsep_peak_ms');
assert(numel(latencies) == 80 && all(latencies >= 250 & latencies <= 650));
assert(EEG.epoch(5).eventerpsep_peak_ms{1}, latencies(5));
EEG = pop_erpsep_measure(EEG, 'window', [250 650], 'latency', 'on');
assert(eeg_getepochevent(EEG, {'square'}, [], 'erpsep_peak_ms'), latencies);
answered = isfinite(reaction_times);
modelled = eeg_getepochevent(EEG, {'square'}, [], 'erpsep_latency_ms');
assert(corr(modelled(answered)', reaction_times(answered)') > 0.4);
pop_erpimage(EEG, 0, 1, [], 'Component 1', 3, 1, {'square'}, [], 'erpsep_latency_ms', 'erp', 'on');
screenshot();
end
