function EEG = start_dipfit(EEG)
% START_DIPFIT  Sets a dataset up for DIPFIT with one sphere, since four need a MEX file.
addpath(external('FIELDTRIP_HOME', ''));
evalc('ft_defaults');
addpath(checkout_file('matlab-plugin', 'tests', 'support', 'compat'));
vol = struct('r', 85, 'c', 0.33, 'o', [0 0 0]);
save('-v7', 'sphere.mat', 'vol');
evalc(['EEG = pop_dipfit_settings(EEG, ''hdmfile'', fullfile(pwd(), ''sphere.mat''), ' ...
       '''mrifile'', ''none'', ''chanfile'', ''none'', ''coordformat'', ''Spherical'', ''chansel'', 1:EEG.nbchan);']);
end
