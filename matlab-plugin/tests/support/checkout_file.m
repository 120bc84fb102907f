function file = checkout_file(varargin)
% CHECKOUT_FILE  A path below the project's folder.
file = fullfile(fileparts(fileparts(fileparts(fileparts(mfilename('fullpath'))))), varargin{:});
end
