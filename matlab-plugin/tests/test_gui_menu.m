function test_gui_menu()
% The menu and the dialogs, in EEGLAB's own window.
file = public_file('recordings', 'eeglab_data_epochs_ica.set');
open_main_window();
assert(get(findall(0, 'tag', 'erpsep'), 'enable'), 'off');
show_dataset(file);
before = evalin('base', 'EEG');
click_menu('erpsep_regbss', 'cancel');
assert(isequaln(evalin('base', 'EEG'), before));

% A mistake brings the dialog back, with what was typed.
click_menu('erpsep_regbss', {'window', '0 800', 'lags', 'many'}, ...
           {'window', @(box) assert(get(box, 'string'), '0 800'), 'lags', '', 'pick_events', @press}, {'listboxvals', 2});
EEG = evalin('base', 'ALLEEG');
assert(numel(EEG), 1);
assert(EEG.etc.erpsep.snr(1), 0.752, 0.005);
assert(numel(strfind(EEG.history, '''method'', ''regbss'', ''window'', [0 800], ''events'', {''square''});')), 1);
figure('position', [500 300 500 500]);
topoplot(EEG.icawinv(:, 1), EEG.chanlocs);
assert(~isempty(findobj(gcf(), 'type', 'surface')));
screenshot();
close(gcf());

click_menu('erpsep_auto', {'window', '0 800'});
click_menu('erpsep_report', {});
assert(~isempty(strfind(fileread('erpsep-report.html'), 'Reliable response')));
assert_error('erpsep:file', 'already exists', @() pop_erpsep_report(EEG, 'file', 'erpsep-report.html'));
end

function press(button)
feval(get(button, 'callback'), button, []);
end
