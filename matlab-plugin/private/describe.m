function description = describe()
% DESCRIBE  The methods and their options, as the jar declares them.
persistent known
if isempty(known)
  known = call_java(struct('action', 'describe'), [], '');
end
description = known;
end
