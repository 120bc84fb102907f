function [on, args] = take_switch(args, name, on)
% TAKE_SWITCH  Like TAKE_OPTION, for an option that is on or off.
[value, args] = take_option(args, name, on);
on = isequal(value, 1) || (ischar(value) && strcmpi(value, 'on'));
if ~on && ~isequal(value, 0) && ~(ischar(value) && strcmpi(value, 'off'))
  error('erpsep:option', 'Option %s takes ''on'' or ''off''.', name);
end
end
