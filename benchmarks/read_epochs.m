function [data, EEG] = read_epochs(file)
% A dataset's samples as channels x samples x trials, without starting EEGLAB.
stored = load(file, '-mat');
EEG = stored.EEG;
data = EEG.data;
if ischar(data)
  id = fopen(fullfile(fileparts(file), data));
  data = fread(id, Inf, 'float32');
  fclose(id);
end
data = reshape(double(data), EEG.nbchan, EEG.pnts, []);
end
