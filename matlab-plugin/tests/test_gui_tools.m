function test_gui_tools()
% EEGLAB's own tools take the result of every method that returns matrices.
file = public_file('recordings', 'eeglab_data_epochs_ica.set');
open_main_window();
EEG = pop_select(pop_loadset(file), 'nochannel', {'EOG1', 'EOG2'}, 'time', [-0.2 0.8], 'trial', 1:20 + 60 * is_long());
tools = {'pop_prop(EEG, 0, 1, NaN, {''freqrange'', [2 40]});', ...
         'figure(); pop_envtopo(EEG, [0 700], ''compnums'', 1:2, ''compsplot'', 2);', ...
         'figure(); pop_erpimage(EEG, 0, 1, [], '''', 3, 1, {}, [], '''');', ...
         'pop_selectcomps(EEG, 1);', ...
         'EEG = pop_multifit(start_dipfit(EEG), 1, ''threshold'', 100); assert(norm(EEG.dipfit.model(1).posxyz) > 0);'};
methods = {'auto', 'icar', 'muca', 'adaptive', 'spp', 'regbss', 'maxsnr', 'blockefica', 'barbi', ...
           'infomax', 'fastica', 'jade', 'sobi'};
% Drawing is slow, so a short run tries each tool on one method, and leaves DIPFIT to test_dipfit.
if ~is_long()
  tools(end) = [];
  methods = methods(1:numel(tools));
end
for m = 1:numel(methods)
  result = pop_erpsep(EEG, 'method', methods{m}, 'pca', 8);
  for t = 1:numel(tools)
    if is_long() || m == t
      use(tools{t}, result);
      delete(setdiff(findall(0, 'type', 'figure'), findall(0, 'tag', 'EEGLAB')));
    end
  end
end
end

function use(tool, EEG) %#ok<INUSD>
evalc(tool);
end
