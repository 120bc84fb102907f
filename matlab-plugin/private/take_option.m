function [value, args] = take_option(args, name, value)
% TAKE_OPTION  Removes an option from name-value pairs. VALUE stays if it is absent or empty.
found = 2 * find(strcmpi(args(1:2:end), name));
if ~isempty(found) && ~isempty(args{found(end)})
  value = args{found(end)};
end
args([found - 1, found]) = [];
end
