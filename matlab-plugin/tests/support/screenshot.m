function screenshot()
% SCREENSHOT  Saves the screen to the folder ERPSEP_SCREENSHOTS, if that is set, for a look.
folder = getenv('ERPSEP_SCREENSHOTS');
if ~isempty(folder)
  drawnow();
  pause(0.7);
  system(sprintf('import -window root "%s/%02d.png"', folder, numel(glob(fullfile(folder, '*.png'))) + 1));
end
end
