names:
  tikhonov_core:Estimate: null
  tikhonov_core.estimate.result:Estimate: null
  tikhonov_core:Estimate.__call__:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:Estimate.alpha: null
  tikhonov_core:Estimate.band:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [level, POSITIONAL_OR_KEYWORD, '0.95']
  tikhonov_core:Estimate.beta: null
  tikhonov_core:Estimate.choice: null
  tikhonov_core:Estimate.degree: null
  tikhonov_core:Estimate.deriv:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [m, POSITIONAL_OR_KEYWORD, '1']
  tikhonov_core:Estimate.domain: null
  tikhonov_core:Estimate.effective_parameters: null
  tikhonov_core:Estimate.integ:
  - [self, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:Estimate.noise_std: null
  tikhonov_core:Estimate.outliers: null
  tikhonov_core:Estimate.plot:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [ax, POSITIONAL_OR_KEYWORD, None]
  - [line_style, VAR_KEYWORD, null]
  tikhonov_core:Estimate.to_numpy:
  - [self, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:Estimate.with_coef:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [coef, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:GaussRule: null
  tikhonov_core.rules:GaussRule: null
  tikhonov_core:GaussRule.alpha: null
  tikhonov_core:GaussRule.basis:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [degree, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, None]
  tikhonov_core:GaussRule.beta: null
  tikhonov_core:Polynomial: null
  tikhonov_core.polynomial:Polynomial: null
  tikhonov_core:Polynomial.__call__:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:Polynomial.alpha: null
  tikhonov_core:Polynomial.beta: null
  tikhonov_core:Polynomial.degree: null
  tikhonov_core:Polynomial.deriv:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [m, POSITIONAL_OR_KEYWORD, '1']
  tikhonov_core:Polynomial.domain: null
  tikhonov_core:Polynomial.integ:
  - [self, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:Polynomial.plot:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [ax, POSITIONAL_OR_KEYWORD, None]
  - [line_style, VAR_KEYWORD, null]
  tikhonov_core:Polynomial.to_numpy:
  - [self, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:Polynomial.with_coef:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [coef, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core:add_noise:
  - [values, POSITIONAL_OR_KEYWORD, null]
  - [snr_db, POSITIONAL_OR_KEYWORD, null]
  - [rng, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.noise:add_noise: null
  tikhonov_core:barycentric:
  - [rule, POSITIONAL_OR_KEYWORD, null]
  - [values, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [lam, KEYWORD_ONLY, '0.0']
  tikhonov_core.interpolation:barycentric: null
  tikhonov_core:denoise:
  - [rule, POSITIONAL_OR_KEYWORD, null]
  - [values, POSITIONAL_OR_KEYWORD, null]
  - [noise_std, KEYWORD_ONLY, None]
  tikhonov_core.denoising.entry:denoise: null
  tikhonov_core:fit:
  - [rule, POSITIONAL_OR_KEYWORD, null]
  - [values, POSITIONAL_OR_KEYWORD, null]
  - [degree, POSITIONAL_OR_KEYWORD, None]
  - [lam, KEYWORD_ONLY, '0.0']
  - [penalty, KEYWORD_ONLY, None]
  - [noise_std, KEYWORD_ONLY, None]
  tikhonov_core.fitting:fit: null
  tikhonov_core:gauss_chebyshev:
  - [n, POSITIONAL_OR_KEYWORD, null]
  - [domain, KEYWORD_ONLY, '(-1, 1)']
  tikhonov_core.rules:gauss_chebyshev: null
  tikhonov_core:gauss_jacobi:
  - [n, POSITIONAL_OR_KEYWORD, null]
  - [alpha, POSITIONAL_OR_KEYWORD, null]
  - [beta, POSITIONAL_OR_KEYWORD, null]
  - [domain, KEYWORD_ONLY, '(-1, 1)']
  tikhonov_core.rules:gauss_jacobi: null
  tikhonov_core:gauss_legendre:
  - [n, POSITIONAL_OR_KEYWORD, null]
  - [domain, KEYWORD_ONLY, '(-1, 1)']
  tikhonov_core.rules:gauss_legendre: null
  tikhonov_core:l2_error:
  - [f, POSITIONAL_OR_KEYWORD, null]
  - [p, POSITIONAL_OR_KEYWORD, null]
  - [rule, KEYWORD_ONLY, None]
  tikhonov_core.norms:l2_error: null
  tikhonov_core:lebesgue_constant:
  - [rule, POSITIONAL_OR_KEYWORD, null]
  - [degree, POSITIONAL_OR_KEYWORD, None]
  - [lam, KEYWORD_ONLY, '0.0']
  tikhonov_core.lebesgue:lebesgue_constant: null
  tikhonov_core:modified_lagrange:
  - [rule, POSITIONAL_OR_KEYWORD, null]
  - [values, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [lam, KEYWORD_ONLY, '0.0']
  tikhonov_core.interpolation:modified_lagrange: null
  tikhonov_core:read_samples:
  - [path, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, None]
  - [y, POSITIONAL_OR_KEYWORD, None]
  - [decimal, KEYWORD_ONLY, None]
  - [dayfirst, KEYWORD_ONLY, None]
  - [encoding, KEYWORD_ONLY, None]
  - [missing, KEYWORD_ONLY, None]
  - [date_format, KEYWORD_ONLY, None]
  - [sheet, KEYWORD_ONLY, None]
  - [block, KEYWORD_ONLY, None]
  - [delimiter, KEYWORD_ONLY, None]
  tikhonov_core.reading.entry:read_samples: null
  tikhonov_core:smooth:
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [y, POSITIONAL_OR_KEYWORD, null]
  - [degree, POSITIONAL_OR_KEYWORD, None]
  - [weights, KEYWORD_ONLY, None]
  - [lam, KEYWORD_ONLY, None]
  - [penalty, KEYWORD_ONLY, None]
  - [domain, KEYWORD_ONLY, None]
  - [robust, KEYWORD_ONLY, 'False']
  - [df, KEYWORD_ONLY, None]
  tikhonov_core.smoothing.entry:smooth: null
  tikhonov_core:uniform_error:
  - [f, POSITIONAL_OR_KEYWORD, null]
  - [p, POSITIONAL_OR_KEYWORD, null]
  - [points, KEYWORD_ONLY, None]
  tikhonov_core.norms:uniform_error: null
  tikhonov_core.paper:CLASSICAL: null
  tikhonov_core.paper:CO2_FILE: null
  tikhonov_core.paper:GUIDE: null
  tikhonov_core.paper:PAPER_LAM: null
  tikhonov_core.paper:REGULARIZED: null
  tikhonov_core.paper:SAMPLES: null
  tikhonov_core.paper:TRUTH: null
  tikhonov_core.paper:best_approximation:
  - [f, POSITIONAL_OR_KEYWORD, null]
  - [degree, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.minimax:best_approximation: null
  tikhonov_core.paper:check_parameters:
  - [figure, POSITIONAL_ONLY, null]
  - [given, VAR_KEYWORD, null]
  tikhonov_core.paper.parameter_checks:check_parameters: null
  tikhonov_core.paper:column_names:
  - [path, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [y, POSITIONAL_OR_KEYWORD, null]
  - [options, VAR_KEYWORD, null]
  tikhonov_core.paper.datasets:column_names: null
  tikhonov_core.paper:draw_estimate:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [y, POSITIONAL_OR_KEYWORD, null]
  - [p, POSITIONAL_OR_KEYWORD, null]
  - [names, POSITIONAL_OR_KEYWORD, null]
  - [level, POSITIONAL_OR_KEYWORD, '0.95']
  - [errors, KEYWORD_ONLY, None]
  tikhonov_core.estimate.report:draw_estimate: null
  tikhonov_core.paper:draw_interpolants:
  - [results, POSITIONAL_OR_KEYWORD, null]
  - [width, POSITIONAL_OR_KEYWORD, '7.5']
  tikhonov_core.paper.figure_plots:draw_interpolants: null
  tikhonov_core.paper:draw_scan:
  - [scan, POSITIONAL_OR_KEYWORD, null]
  - [lam, POSITIONAL_OR_KEYWORD, null]
  - [width, POSITIONAL_OR_KEYWORD, '7.5']
  tikhonov_core.paper.figure_plots:draw_scan: null
  tikhonov_core.paper:draw_sweep:
  - [results, POSITIONAL_OR_KEYWORD, null]
  - [against, POSITIONAL_OR_KEYWORD, null]
  - [width, POSITIONAL_OR_KEYWORD, '7.5']
  tikhonov_core.paper.figure_plots:draw_sweep: null
  tikhonov_core.paper:drawable:
  - [x, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.estimate.report:drawable: null
  tikhonov_core.paper:f1:
  - [x, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.example_functions:f1: null
  tikhonov_core.paper:f2:
  - [x, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.example_functions:f2: null
  tikhonov_core.paper:f3:
  - [x, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.example_functions:f3: null
  tikhonov_core.paper:figure_settings:
  - [figure, POSITIONAL_ONLY, null]
  - [namespace, POSITIONAL_ONLY, null]
  tikhonov_core.paper.parameter_cells:figure_settings: null
  tikhonov_core.paper:label_x_axis:
  - [ax, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [name, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.estimate.report:label_x_axis: null
  tikhonov_core.paper:legend_above:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [columns, POSITIONAL_OR_KEYWORD, '4']
  tikhonov_core.paper:named_functions:
  - [function, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.typed_formulae:named_functions: null
  tikhonov_core.paper:print_table:
  - [rows, POSITIONAL_OR_KEYWORD, null]
  - [digits, POSITIONAL_OR_KEYWORD, '3']
  tikhonov_core.paper.outputs:print_table: null
  tikhonov_core.paper:progress:
  - [sizes, POSITIONAL_OR_KEYWORD, null]
  - [label, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.outputs:progress: null
  tikhonov_core.paper:publish:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [results, POSITIONAL_OR_KEYWORD, null]
  - [name, POSITIONAL_OR_KEYWORD, null]
  - [out_dir, POSITIONAL_OR_KEYWORD, '''''']
  - [settings, KEYWORD_ONLY, None]
  tikhonov_core.paper.outputs:publish: null
  tikhonov_core.paper:read_data:
  - [path, POSITIONAL_OR_KEYWORD, null]
  - [options, VAR_KEYWORD, null]
  tikhonov_core.paper.datasets:read_data: null
  tikhonov_core.paper:read_figure_parameters:
  - [figure, POSITIONAL_ONLY, null]
  - [namespace, POSITIONAL_ONLY, null]
  tikhonov_core.paper.parameter_checks:read_figure_parameters: null
  tikhonov_core.paper:read_parameters:
  - [namespace, POSITIONAL_ONLY, null]
  - [kinds, VAR_KEYWORD, null]
  tikhonov_core.paper.parameter_text:read_parameters: null
  tikhonov_core.paper:rounded:
  - [value, POSITIONAL_OR_KEYWORD, null]
  - [digits, POSITIONAL_OR_KEYWORD, '3']
  tikhonov_core.paper.outputs:rounded: null
  tikhonov_core.paper:use_style:
  - [style, POSITIONAL_OR_KEYWORD, '''''']
  tikhonov_core.paper:write_estimate:
  - [folder, POSITIONAL_OR_KEYWORD, null]
  - [source, POSITIONAL_OR_KEYWORD, null]
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [x, POSITIONAL_OR_KEYWORD, null]
  - [y, POSITIONAL_OR_KEYWORD, null]
  - [p, POSITIONAL_OR_KEYWORD, null]
  - [names, POSITIONAL_OR_KEYWORD, null]
  - [level, POSITIONAL_OR_KEYWORD, '0.95']
  - [errors, KEYWORD_ONLY, None]
  - [robust, KEYWORD_ONLY, 'False']
  tikhonov_core.estimate.report:write_estimate: null
  tikhonov_core.paper.course:check:
  - [exercise, POSITIONAL_OR_KEYWORD, null]
  - [answer, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.course:show_source:
  - [topic, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.explorer:Explorer:
  - [function, POSITIONAL_OR_KEYWORD, None]
  tikhonov_core.paper.explorer:Explorer.snapshot:
  - [self, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core: null
  tikhonov_core.paper: null
  tikhonov_core.paper.datasets:find_file:
  - [path, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.short_errors:without_traceback: []
  tikhonov_core.paper.authors_draws:normal_draws:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [point, POSITIONAL_OR_KEYWORD, null]
  - [shift, POSITIONAL_OR_KEYWORD, '0']
  tikhonov_core.paper.authors_draws:uniform_draws:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [shift, POSITIONAL_OR_KEYWORD, '0']
  tikhonov_core.paper.published:published_errors: []
  tikhonov_core.paper.verdicts:Verdicts: []
  tikhonov_core.paper.verdicts:Verdicts.cannot_test:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [statement, POSITIONAL_OR_KEYWORD, null]
  - [reason, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.verdicts:Verdicts.judge:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [statement, POSITIONAL_OR_KEYWORD, null]
  - [as_printed, POSITIONAL_OR_KEYWORD, null]
  - [misprint, KEYWORD_ONLY, None]
  - [correction, KEYWORD_ONLY, None]
  - [note, KEYWORD_ONLY, '''''']
  - [choice, KEYWORD_ONLY, '''''']
  tikhonov_core.paper.verdicts:Verdicts.remark:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [statement, POSITIONAL_OR_KEYWORD, null]
  - [outcomes, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.verdicts:Verdicts.summarize:
  - [self, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.agreement:compare_with_printed:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [results, POSITIONAL_OR_KEYWORD, null]
  - [settings, POSITIONAL_OR_KEYWORD, null]
  - [methods, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.experiments:ErrorMeasure:
  - [f, POSITIONAL_OR_KEYWORD, null]
  - [l2_estimate, POSITIONAL_OR_KEYWORD, null]
  - [alpha, POSITIONAL_OR_KEYWORD, null]
  - [beta, POSITIONAL_OR_KEYWORD, null]
  - [N, KEYWORD_ONLY, null]
  - [L, KEYWORD_ONLY, null]
  - [grid_points, KEYWORD_ONLY, '5000']
  tikhonov_core.paper.experiments:ErrorMeasure.__call__:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [p, POSITIONAL_OR_KEYWORD, null]
  - [rule, POSITIONAL_OR_KEYWORD, None]
  tikhonov_core.paper.experiments:ErrorMeasure.norms: null
  tikhonov_core.paper.experiments:over_draws:
  - [errors, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.figure_noise:Noise:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [seed, POSITIONAL_OR_KEYWORD, null]
  - [draws, POSITIONAL_OR_KEYWORD, null]
  - [exact_snr, POSITIONAL_OR_KEYWORD, 'True']
  - [fresh_noise, POSITIONAL_OR_KEYWORD, 'True']
  tikhonov_core.paper.figure_noise:Noise.add:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [clean, POSITIONAL_OR_KEYWORD, null]
  - [snr_db, POSITIONAL_OR_KEYWORD, null]
  - [L, POSITIONAL_OR_KEYWORD, null]
  - [rng, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.figure_noise:Noise.generator:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [index, POSITIONAL_OR_KEYWORD, null]
  - [size, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.figure_noise:Noise.uniform:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [clean, POSITIONAL_OR_KEYWORD, null]
  - [amplitudes, POSITIONAL_OR_KEYWORD, null]
  - [per_node, POSITIONAL_OR_KEYWORD, null]
  - [centred, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.methods:Method:
  - [name, POSITIONAL_OR_KEYWORD, null]
  - [function, POSITIONAL_OR_KEYWORD, null]
  - [lam, KEYWORD_ONLY, None]
  - [all_draws, KEYWORD_ONLY, 'False']
  tikhonov_core.paper.methods:Method.__call__:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [rule, POSITIONAL_OR_KEYWORD, null]
  - [samples, POSITIONAL_OR_KEYWORD, null]
  - [degree, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.methods:Method.all_draws: null
  tikhonov_core.paper.methods:Method.lam: null
  tikhonov_core.paper.methods:check_methods:
  - [methods, POSITIONAL_OR_KEYWORD, null]
  - [lam_may_differ, POSITIONAL_OR_KEYWORD, 'True']
  tikhonov_core.paper.methods:errors_by_method:
  - [results, POSITIONAL_OR_KEYWORD, null]
  - [index, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.methods:PAPERS_METHODS: null
  tikhonov_core.paper.agreement:READING_ERROR: null
  tikhonov_core.paper.agreement:beside_curves:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [results, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.agreement:beside_markers:
  - [figure, POSITIONAL_OR_KEYWORD, null]
  - [results, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.agreement_plots:draw_agreement:
  - [compared, POSITIONAL_OR_KEYWORD, null]
  - [columns, POSITIONAL_OR_KEYWORD, '2']
  - [line, POSITIONAL_OR_KEYWORD, '''mean''']
  - [close_ups, POSITIONAL_OR_KEYWORD, None]
  tikhonov_core.paper.authors_draws: null
  tikhonov_core.paper.authors_draws:POSITIONS: null
  tikhonov_core.paper.authors_draws:all_draws: null
  tikhonov_core.paper.authors_draws:first_draws: null
  tikhonov_core.paper.matlab_stream:MatlabStream:
  - [position, POSITIONAL_OR_KEYWORD, '0']
  - [seed, POSITIONAL_OR_KEYWORD, '5489']
  tikhonov_core.paper.matlab_stream:MatlabStream.rand:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [count, POSITIONAL_OR_KEYWORD, null]
  tikhonov_core.paper.matlab_stream:MatlabStream.randn:
  - [self, POSITIONAL_OR_KEYWORD, null]
  - [count, POSITIONAL_OR_KEYWORD, null]
flags:
  ? ''
  : [-h, --help, --version, command]
  figures: [-h, --help, numbers, --out, -p, --list]
  smooth: [-h, --help, file, --out, --x, --y, --errors, --xmin, --xmax, --sheet, --block, --missing, --date-format,
    --dayfirst, --no-dayfirst, --delimiter, --decimal, --encoding, --robust, --df, --degree]
  notebooks: [-h, --help, folder]
make targets: [help, figures, reproduction, test, test-lowest, test-colab, test-browser, lint, lab, refresh,
  bench, lock, manifest, wheel, clean, site, test-site]
parameters:
  notebooks/explore/comparison.ipynb: [N, snr_db, draws, seed]
  notebooks/explore/explorer.ipynb: []
  notebooks/explore/your_own_data.ipynb: [path, x_column, y_column, errors_column, xmin, xmax, sheet,
    block, missing, date_format, dayfirst, decimal, delimiter, encoding, robust, df, degree, level, out_dir]
  notebooks/lessons/lesson1_gauss_points.ipynb: []
  notebooks/lessons/lesson2_least_squares.ipynb: []
  notebooks/lessons/lesson3_noise.ipynb: []
  notebooks/lessons/lesson4_barycentric.ipynb: []
  notebooks/lessons/lesson5_bounds.ipynb: []
  notebooks/lessons/lesson6_choosing.ipynb: []
  notebooks/lessons/lesson7_ill_posed.ipynb: []
  notebooks/lessons/lesson8_after_the_paper.ipynb: []
  notebooks/lessons/lesson9_deblurring.ipynb: []
  notebooks/lessons/problems.ipynb: []
  notebooks/lessons/solutions/marking_sheet.ipynb: []
  notebooks/lessons/solutions/solutions1.ipynb: []
  notebooks/lessons/solutions/solutions2.ipynb: []
  notebooks/lessons/solutions/solutions3.ipynb: []
  notebooks/lessons/solutions/solutions4.ipynb: []
  notebooks/lessons/solutions/solutions5.ipynb: []
  notebooks/lessons/solutions/solutions6.ipynb: []
  notebooks/lessons/solutions/solutions7.ipynb: []
  notebooks/lessons/solutions/solutions8.ipynb: []
  notebooks/lessons/solutions/solutions9.ipynb: []
  notebooks/paper/claims.ipynb: []
  notebooks/paper/figure1_degree.ipynb: [function, N, L_min, L_max, L_step, lam, alpha, beta, seed, snr_db,
    exact_snr, fresh_noise, draws, l2_estimate, scan_min, scan_max, scan_count, grid_points, width, style,
    stamp, out_dir]
  notebooks/paper/figure2_sample_size.ipynb: [function, L, N_min, N_max, N_step, lam, alpha, beta, seed,
    snr_db, exact_snr, draws, l2_estimate, grid_points, width, style, stamp, out_dir]
  notebooks/paper/figure3_barycentric.ipynb: [function, N_min, N_max, N_step, lam, alpha, beta, seed,
    snr_db, exact_snr, draws, l2_estimate, grid_points, width, style, stamp, out_dir]
  notebooks/paper/figure4_endpoints.ipynb: [function, N, lam, alpha, beta, seed, draws, scale, amplitudes,
    r_per_node, r_centred, width, style, stamp, out_dir]
  notebooks/paper/figure5_oscillation.ipynb: [function, N, lam, alpha, beta, seed, draws, scale, amplitudes,
    r_per_node, r_centred, width, style, stamp, out_dir]
  notebooks/paper/reproduction.ipynb: [window, seed, draws, out_dir]
  notebooks/start_here.ipynb: []
exercises:
  notebooks/lessons/lesson1_gauss_points.ipynb: ['**1.1', '**1.2', '**1.3', check("1.3", '**1.4', check("1.4",
    '**1.5', '**1.6', '**1.7', check("1.7", '**1.8']
  notebooks/lessons/lesson2_least_squares.ipynb: ['**2.1', '**2.2', '**2.3', check("2.3", '**2.4', check("2.4",
    '**2.5', '**2.6', '**2.7', check("2.7", '**2.8']
  notebooks/lessons/lesson3_noise.ipynb: ['**3.1', '**3.2', '**3.3', check("3.3", '**3.4', check("3.4",
    '**3.5', '**3.6', '**3.7', check("3.7", '**3.8']
  notebooks/lessons/lesson4_barycentric.ipynb: ['**4.1', '**4.2', '**4.3', check("4.3", '**4.4', check("4.4",
    '**4.5', '**4.6', '**4.7', check("4.7", '**4.8']
  notebooks/lessons/lesson5_bounds.ipynb: ['**5.1', '**5.2', '**5.3', check("5.3", '**5.4', check("5.4",
    '**5.5', '**5.6', '**5.7', check("5.7", '**5.8']
  notebooks/lessons/lesson6_choosing.ipynb: ['**6.1', '**6.2', '**6.3', check("6.3", '**6.4', check("6.4",
    '**6.5', '**6.6', '**6.7', check("6.7", '**6.8']
  notebooks/lessons/lesson7_ill_posed.ipynb: ['**7.1', '**7.2', '**7.3', check("7.3", '**7.4', check("7.4",
    '**7.5', '**7.6', '**7.7', check("7.7", '**7.8']
  notebooks/lessons/lesson8_after_the_paper.ipynb: ['**8.1', '**8.2', '**8.3', check("8.3", '**8.4', check("8.4",
    '**8.5', '**8.6', '**8.7', check("8.7", '**8.8']
  notebooks/lessons/lesson9_deblurring.ipynb: ['**9.1', '**9.2', '**9.3', check("9.3", '**9.4', check("9.4",
    '**9.5', '**9.6', '**9.7', check("9.7", '**9.8']
  notebooks/lessons/solutions/solutions1.ipynb: ['**1.1', '**1.2', '**1.3', check("1.3", '**1.4', check("1.4",
    '**1.5', '**1.6', '**1.7', check("1.7", '**1.8']
  notebooks/lessons/solutions/solutions2.ipynb: ['**2.1', '**2.2', '**2.3', check("2.3", '**2.4', check("2.4",
    '**2.5', '**2.6', '**2.7', check("2.7", '**2.8']
  notebooks/lessons/solutions/solutions3.ipynb: ['**3.1', '**3.2', '**3.3', check("3.3", '**3.4', check("3.4",
    '**3.5', '**3.6', '**3.7', check("3.7", '**3.8']
  notebooks/lessons/solutions/solutions4.ipynb: ['**4.1', '**4.2', '**4.3', check("4.3", '**4.4', check("4.4",
    '**4.5', '**4.6', '**4.7', check("4.7", '**4.8']
  notebooks/lessons/solutions/solutions5.ipynb: ['**5.1', '**5.2', '**5.3', check("5.3", '**5.4', check("5.4",
    '**5.5', '**5.6', '**5.7', check("5.7", '**5.8']
  notebooks/lessons/solutions/solutions6.ipynb: ['**6.1', '**6.2', '**6.3', check("6.3", '**6.4', check("6.4",
    '**6.5', '**6.6', '**6.7', check("6.7", '**6.8']
  notebooks/lessons/solutions/solutions7.ipynb: ['**7.1', '**7.2', '**7.3', check("7.3", '**7.4', check("7.4",
    '**7.5', '**7.6', '**7.7', check("7.7", '**7.8']
  notebooks/lessons/solutions/solutions8.ipynb: ['**8.1', '**8.2', '**8.3', check("8.3", '**8.4', check("8.4",
    '**8.5', '**8.6', '**8.7', check("8.7", '**8.8']
  notebooks/lessons/solutions/solutions9.ipynb: ['**9.1', '**9.2', '**9.3', check("9.3", '**9.4', check("9.4",
    '**9.5', '**9.6', '**9.7', check("9.7", '**9.8']
columns:
  figures/figure1.csv: [function, N, L, snr_db, lam, uniform_error, l2_error, series, uniform_error_ratio,
    l2_error_ratio, alpha, beta, seed, exact_snr, fresh_noise, draws, l2_estimate, scan_min, scan_max,
    scan_count, grid_points]
  figures/figure2.csv: [function, N, L, snr_db, lam, uniform_error, l2_error, series, N_max, alpha, beta,
    seed, exact_snr, draws, l2_estimate, grid_points]
  figures/figure3.csv: [function, N, L, snr_db, lam, uniform_error, l2_error, series, uniform_floor, l2_floor,
    N_max, alpha, beta, seed, exact_snr, draws, l2_estimate, grid_points]
  figures/figure4.csv: [function, N, lam, case, points, x, f, data, classical, classical_error, regularized,
    regularized_error, alpha, beta, seed, draws, scale, amplitudes, r_per_node, r_centred]
  figures/figure5.csv: [function, N, lam, case, points, x, f, data, classical, classical_error, regularized,
    regularized_error, alpha, beta, seed, draws, scale, amplitudes, r_per_node, r_centred]
  figures/reproduction.csv: [figure, function, snr_db, N, L, series, error, printed, mean, deviation,
    low, high, title, gap, z, inside, ours, difference]
