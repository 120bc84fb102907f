function time_statement(file, statement, repeats)
% TIME_STATEMENT  Prints the best time of a statement that uses EEG, or its samples X.
home = getenv('EEGLAB_HOME');
if isempty(home)
  home = fullfile(getenv('HOME'), 'eeglab');
end
addpath(home, fullfile(fileparts(fileparts(mfilename('fullpath'))), 'matlab-plugin'));
evalc('eeglab nogui');
evalc('EEG = pop_loadset(file);');
X = double(EEG.data); %#ok<NASGU>
best = Inf;
for i = 1:repeats
  started = tic();
  evalc(statement);
  best = min(best, toc(started));
end
fprintf('SECONDS %g\n', best);
end
