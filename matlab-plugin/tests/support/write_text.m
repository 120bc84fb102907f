function write_text(file, text)
% WRITE_TEXT  Writes a small text file.
handle = fopen(file, 'w');
fprintf(handle, '%s', text);
fclose(handle);
end
