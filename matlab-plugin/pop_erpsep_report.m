function com = pop_erpsep_report(EEG, varargin)
% POP_ERPSEP_REPORT  Writes one HTML page that shows a result and says whether it is real.
%
% Usage:
%   com = pop_erpsep_report(EEG);    % asks for the file in a dialog, and opens it
%   com = pop_erpsep_report(EEG, 'file', 'report.html');
%
% Options:
%   'file'       The page to write. It needs no network. Default: 'erpsep-report.html'.
%   'figures'    A folder for each figure as an SVG, and its numbers as a CSV. Default: none.
%   'overwrite'  'on' replaces those files if they exist. Default: 'off'.
%
% Example:
%   EEG = pop_erpsep(EEG, 'method', 'auto');
%   pop_erpsep_report(EEG, 'file', 'report.html', 'overwrite', 'on');
%
% See also POP_ERPSEP.

com = '';
if nargin < 1
  help('pop_erpsep_report');
  return;
end
require_one_dataset(EEG);
args = plain_text(varargin);
asked = isempty(args);
if asked
  description = describe();
  [args, accepted] = options_dialog(EEG, 'Write a report', 'pop_erpsep_report', description.report, ...
                                    struct('action', 'parse report', 'options', {{}}));
  if ~accepted
    return;
  end
end

[launcher, args] = take_option(name_value_pairs(args), 'launcher', '');
EEG = with_samples(EEG);
dataset = dataset_fields(EEG, {'chanlocs', 'icasphere', 'icawinv', 'icachansind'});
result = call_java(struct('action', 'report', 'options', {args}, 'dataset', dataset), EEG.data, launcher);
fprintf('ERPsep: wrote %s\n', result.file);
com = result.command;
if asked
  open_page(result.file);
end
end
