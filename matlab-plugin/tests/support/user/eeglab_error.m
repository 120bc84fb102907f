function eeglab_error()
% EEGLAB_ERROR  Fails the test, where EEGLAB would show a menu item's error in a window.
rethrow(lasterror());
end
