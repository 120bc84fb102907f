function value = string(text)
% STRING  Stands in for MATLAB's class of "strings", which Octave lacks. Empty text is a missing one.
value = class(struct('text', text), 'string');
end
