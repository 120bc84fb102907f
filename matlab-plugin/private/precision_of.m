function precision = precision_of(samples)
% PRECISION_OF  How samples travel: singles as they are, and anything else as doubles.
precision = 'double';
if isa(samples, 'single')
  precision = 'single';
end
end
