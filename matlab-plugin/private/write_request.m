function write_request(folder, request, samples)
% WRITE_REQUEST  Writes a request, and beside it the samples in the precision that they have.
request.directory = pwd();
request.precision = precision_of(samples);
try
  save(fullfile(folder, 'request.mat'), '-v7', '-struct', 'request');
catch cause
  error('erpsep:file', 'The request cannot be written to %s: %s', folder, cause.message);
end
if ~isempty(samples)
  write_file(fullfile(folder, 'samples.raw'), samples, request.precision);
end
end
