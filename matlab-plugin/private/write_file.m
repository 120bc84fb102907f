function write_file(file, values, precision)
% WRITE_FILE  Writes little-endian values, and notices a full disk.
handle = fopen(file, 'w', 'ieee-le');
written = -1;
if handle >= 0
  written = fwrite(handle, values, precision);
  written = written + fclose(handle);
end
if written ~= numel(values)
  error('erpsep:file', '%s cannot be written. Check the free space and the permissions there.', file);
end
end
