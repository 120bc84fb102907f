function test_edited()
% A component is measured as EEGLAB has it, whatever was done to the dataset since.
start_eeglab();
EEG = pop_erpsep(pop_loadset(checkout_file('test-data/oddball.set')), 'method', 'sobi');
edited = {pop_reref(EEG, []), pop_reref(EEG, 10, 'keepref', 'on'), pop_interp(EEG, [4 7], 'spherical'), ...
  pop_select(EEG, 'rmchannel', [1 2]), pop_select(EEG, 'trial', 11:50), pop_subcomp(EEG, [1 5])};
for i = 1:numel(edited)
  changed = eeg_checkset(edited{i});
  inside = changed.times >= 300 & changed.times <= 500;
  samples = double(changed.data(changed.icachansind, inside, :));
  means = reshape(mean(samples, 2), size(samples, 1), []);
  expected = changed.icaweights(2, :) * changed.icasphere * means;
  [~, trials] = pop_erpsep_measure(edited{i}, 'component', 2, 'window', [300 500], 'baseline', 'off');
  assert_near([trials.mean_uv], expected, 1e-4);
  row = find(strcmp({changed.chanlocs(changed.icachansind).labels}, 'Pz'));
  [~, trials] = pop_erpsep_measure(edited{i}, 'component', 2, 'channel', 'Pz', 'window', [300 500], 'baseline', 'off');
  assert_near([trials.mean_uv], changed.icawinv(row, 2) * expected, 1e-4);
end
end
