function file = public_file(varargin)
% PUBLIC_FILE  A file of the public data.
file = fullfile(external('ERPSEP_DATA', checkout_file('..', 'shared', 'data')), varargin{:});
end
