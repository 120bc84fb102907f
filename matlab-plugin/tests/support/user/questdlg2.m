function answer = questdlg2(question, varargin)
% QUESTDLG2  Stands in for the user at a question, with the next answer given to CLICK_MENU.
global DIALOG_ANSWERS
assert(~isempty(DIALOG_ANSWERS), 'unexpected question: %s', question(1, :));
answer = DIALOG_ANSWERS{1};
DIALOG_ANSWERS(1) = [];
end
