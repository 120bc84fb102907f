function value = field_or(parent, name, value)
% FIELD_OR  A field of a struct, or VALUE if it is missing or empty.
if isfield(parent, name) && ~isempty(parent.(name))
  value = parent.(name);
end
end
