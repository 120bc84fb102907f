function advice = temporary_advice(place)
% TEMPORARY_ADVICE  How to move the temporary folder. Windows ignores TMPDIR, and tempdir remembers its answer.
variables = {'TMPDIR', 'TMP'};
advice = sprintf('Set %s to %s with setenv, and then run "clear tempdir".', variables{1 + ispc()}, place);
end
