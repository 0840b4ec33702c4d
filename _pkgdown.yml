# Rscript tools/site.R builds this, and adds the pages of docs/ as articles.
destination: site

template:
  bootstrap: 5

navbar:
  structure:
    left: [intro, tasks, articles, methods, reference, news]

articles:
  - title: Worked examples
    navbar: ~
    contents: [epmnet, modules, kinds, attributes, time, protein230, nips234]

reference:
  - title: Start here
    contents: [epmnet-package, epm_manual]
  - title: Bring a network
    contents:
      - epm_read
      - epm_inputs
      - epm_network
      - epm_attribute_inputs
      - epm_dataset
      - epm_simulate
  - title: Fit it
    contents: [epm_fit, epm_prior, epm_control, epm_continue, update.epm_fit, epm_fit_tables]
  - title: Find communities and modules
    contents: [epm_communities, summary.epm_communities, epm_communities_tables, epm_changes]
  - title: Predict links
    contents:
      - epm_links
      - predict.epm_fit
      - epm_explain
      - epm_stack
      - predict.epm_stack
      - summary.epm_stack
      - epm_scores
  - title: Use node attributes
    contents: [epm_attributes, epm_place, epm_new_nodes]
  - title: Name, compare and share a result
    contents: [epm_enrich, epm_label, epm_compare, epm_write, epm_report, epm_methods]
  - title: Draw it
    contents: [plot.epm_fit, epm_figures]
  - title: Check a fit
    contents: [summary.epm_fit, epm_convergence, epm_check, simulate.epm_fit, epm_draws]
  - title: Test predictions
    contents:
      - epm_evaluate
      - tidy.epm_evaluation
      - plot.epm_evaluation
      - epm_split
      - epm_baseline
      - predict.epm_baseline
