function value = plain_text(value)
% PLAIN_TEXT  Turns MATLAB's "strings" into character arrays, also inside cell arrays.
if iscell(value)
  value = cellfun(@plain_text, value, 'UniformOutput', false);
elseif isa(value, 'string') || isa(value, 'categorical')
  value = cellstr(value);
  if numel(value) == 1
    value = value{1};
  end
end
end
