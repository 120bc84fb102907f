function test_gui_menu()
% The menu and the dialogs, in EEGLAB's own window.
file = public_file('recordings', 'eeglab_data_epochs_ica.set');
open_main_window();
evalin('base', 'eeglab redraw');
assert(get(findall(0, 'tag', 'erpsep'), 'enable'), 'off');
show_dataset(file);
before = evalin('base', 'EEG');
click_menu('erpsep_regbss', 'cancel');
assert(isequaln(evalin('base', 'EEG'), before));

% A mistake brings the dialog back, with what was typed.
click_menu('erpsep_regbss', {'window', '0 800', 'more', @press}, {'lags', 'many'}, ...
           {'window', @(box) assert(get(box, 'string'), '0 800'), 'more', @press, 'pick_events', @press}, ...
           {'lags', @(box) assert(get(box, 'string'), 'many'), 'lags', ''}, {'listboxvals', 1});
EEG = evalin('base', 'ALLEEG');
assert(numel(EEG), 1);
assert(EEG.etc.erpsep.snr(1), 0.752, 0.005);
assert(numel(strfind(EEG.history, '''method'', ''regbss'', ''events'', {''square''}, ''window'', [0 800]);')), 1);
assert(~isempty(findobj(findobj(0, 'tag', 'erpsep_result'), 'type', 'surface')));

if is_long()
  click_menu('erpsep_auto', {'window', '0 800'});
else
  evalin('base', 'EEG = pop_erpsep(EEG, ''window'', [0 800]);');
end
click_menu('erpsep_report', {});
assert(~isempty(strfind(fileread('erpsep-report.html'), 'Reliable response')));
assert_error('erpsep:file', 'already exists', @() pop_erpsep_report(EEG, 'file', 'erpsep-report.html'));
end
