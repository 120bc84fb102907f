function runica_process(file)
% Runica's whole process, without starting EEGLAB. It writes the unmixing to peer.txt.
home = getenv('EEGLAB_HOME');
if isempty(home)
  home = fullfile(getenv('HOME'), 'eeglab');
end
addpath(genpath(fullfile(home, 'functions')));
data = read_epochs(file);
[weights, sphere] = runica(data(:, :), 'extended', 1, 'verbose', 'off', 'rndreset', 'yes');
dlmwrite('peer.txt', weights * sphere, 'delimiter', ' ', 'precision', 17);
end
