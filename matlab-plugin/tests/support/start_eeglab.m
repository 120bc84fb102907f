function start_eeglab(with_window)
% START_EEGLAB  Starts the real EEGLAB, without looking for updates and without the user's settings.
home = external('EEGLAB_HOME', fullfile(getenv('HOME'), 'eeglab'));
setenv('EEGLAB_HOME', home);
if isempty(getenv('FIELDTRIP_HOME'))
  setenv('FIELDTRIP_HOME', fullfile(getenv('HOME'), 'fieldtrip'));
end
setenv('HOME', pwd());
write_text('eeg_options.m', sprintf('option_checkversion = 0;\noption_storedisk = 0;\noption_savetwofiles = 1;\n'));
% A copy made of links, with our folder among its plugins, as after a real install.
mkdir('eeglab/plugins');
copyfile(fullfile(home, 'eeglab.m'), 'eeglab');
for part = {'functions', 'sample_locs', 'sample_data', 'plugins/dipfit'}
  if exist(fullfile(home, part{1}), 'dir')
    symlink(fullfile(home, part{1}), fullfile('eeglab', part{1}));
  end
end
rmpath(getenv('ERPSEP_PLUGIN'));
copyfile(getenv('ERPSEP_PLUGIN'), fullfile('eeglab', 'plugins', ['erpsep' getenv('ERPSEP_VERSION')]));
addpath(fullfile(pwd(), 'eeglab'));
warning('off', 'all');
if nargin > 0 && with_window
  evalin('base', 'evalc(''eeglab'');');
else
  evalin('base', 'evalc(''eeglab nogui'');');
end
addpath(checkout_file('matlab-plugin', 'tests', 'support', 'compat'));
end
