function EEG = add_history(EEG, command)
% ADD_HISTORY  Adds a line to a dataset's history, and marks the dataset as not saved.
history = field_or(EEG, 'history', '');
if iscell(history) || size(history, 1) > 1
  history = strjoin(reshape(cellstr(history), 1, []), char(10));
end
EEG.history = [history char(10) command];
EEG.saved = 'no';
end
