function quoted = shell_quote(text)
% SHELL_QUOTE  Text as one word of a POSIX shell, or of a batch file on Windows.
if ispc()
  quoted = ['"' strrep(text, '%', '%%') '"'];
else
  quoted = ['''' strrep(text, '''', '''\''''') ''''];
end
end
