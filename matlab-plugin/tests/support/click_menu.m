function click_menu(tag, varargin)
% CLICK_MENU  Runs a menu item's callback, and answers each dialog that it opens.
% An answer is 'cancel', or pairs of a control's tag and its text or value, before OK.
global DIALOG_ANSWERS
DIALOG_ANSWERS = varargin;
item = findall(0, 'tag', tag);
assert(get(item, 'enable'), 'on');
evalin('base', get(item, 'callback'));
assert(isempty(DIALOG_ANSWERS), 'a dialog did not open');
end
