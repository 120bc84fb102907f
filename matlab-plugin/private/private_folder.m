function folder = private_folder()
% PRIVATE_FOLDER  Makes a temporary folder that other users cannot read.
folder = [tempname() '_erpsep'];
if is_octave()
  previous = umask(77);
  restore = onCleanup(@() umask(previous));
end
if ~mkdir(folder)
  error('erpsep:file', 'The temporary folder %s cannot be made. %s', folder, temporary_advice('a writable folder'));
end
if isunix() && ~is_octave()
  posix_shell(['chmod 700 ' shell_quote(folder)]);
end
end
