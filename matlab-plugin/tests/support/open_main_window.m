function open_main_window()
% OPEN_MAIN_WINDOW  Starts EEGLAB's window, with a stand-in user and errors that fail the test.
start_eeglab(true);
addpath(checkout_file('matlab-plugin', 'tests', 'support', 'user'));
end
