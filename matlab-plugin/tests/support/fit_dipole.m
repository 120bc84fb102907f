function model = fit_dipole(EEG, component)
% FIT_DIPOLE  DIPFIT's grid search and then its nonlinear fit, for one component.
grid = -62.5:25:62.5;
evalc('EEG = pop_dipfit_gridsearch(EEG, component, grid, grid, [12.5 37.5 62.5], 1);');
model = EEG.dipfit.model(component);
evalc(['EEG = dipfit_nonlinear(EEG, ''component'', component, ''nonlinear'', ''yes'', ' ...
       '''symmetry'', [], ''dip_sel'', 1);']);
assert(EEG.dipfit.model(component).rv <= model.rv + 1e-6);
model = EEG.dipfit.model(component);
end
