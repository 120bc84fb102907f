function ok = erpsep_doctor()
% ERPSEP_DOCTOR  Checks the installation, and says how to mend what is missing.
%
% It prints the Java of each launcher, and separates a tiny known mixture with each.
% OK is true if at least one launcher works, which is all that ERPsep needs.
%
% Example:
%   ok = erpsep_doctor();
%
% See also POP_ERPSEP, ERPSEP.

fprintf('ERPsep %s in %s, on version %s (%s)\n', plugin_version(), fileparts(mfilename('fullpath')), version(), computer());
inside = check('inprocess', 'Start MATLAB with Java 8 or later: without -nojvm, and see "help jenv". After an update of ERPsep, restart MATLAB.');
outside = check('child', 'Install Java 8 or later, and put it on the PATH or name it with setenv(''ERPSEP_JAVA'', ''/path/to/java'').');
if ~exist('eeg_checkset', 'file')
  fprintf('EEGLAB is not on the path. The function erpsep works without it; for the menus, start eeglab.\n');
end
verdicts = {'ERPsep cannot run here. Mend one of the two launchers.', ...
            'ERPsep works, with the launcher inprocess. Data too large for that heap needs the launcher child.', ...
            'ERPsep works, with the launcher child.', ...
            'ERPsep works, with the launcher inprocess, and with child when that heap is too small.'};
fprintf('%s\n', verdicts{1 + inside + 2 * outside});
if nargout > 0
  ok = inside || outside;
end
end

function works = check(launcher, remedy)
try
  found = call_java(struct('action', 'describe'), [], launcher);
  fprintf('Launcher %s: Java %s, heap %d MB\n', launcher, found.java, found.heap);
  t = 1:2000;
  mixing = [1 0.6; -0.4 1];
  weights = erpsep(mixing * [sin(0.05 * t); sin(0.31 * t)], 'method', 'sobi', 'verbose', 'off', 'launcher', launcher);
  gains = sort(abs(weights * mixing), 2);
  works = all(gains(:, 1) < 0.02 * gains(:, 2));
  outcomes = {'WRONG; please report this', 'right'};
  fprintf('  The test separation is %s.\n', outcomes{1 + works});
catch cause
  works = false;
  fprintf('Launcher %s does not work: %s\n  To mend it: %s\n', launcher, cause.message, remedy);
end
end
