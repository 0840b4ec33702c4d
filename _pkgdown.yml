# Rscript tools/site.R builds this, with the pages of docs/.
destination: site

template:
  bootstrap: 5

navbar:
  structure:
    left: [intro, reference, articles, manual]
  components:
    manual:
      text: Manual
      href: index.html#manual

reference:
  - title: Networks
    desc: The forms that every function takes, and where to get one.
    contents:
      - epm_inputs
      - epm_network
      - epm_attribute_inputs
      - epm_new_nodes
      - epm_read
      - epm_dataset
      - epm_simulate
  - title: Fitting
    contents:
      - epm_fit
      - epm_prior
      - epm_control
      - epm_continue
      - update.epm_fit
      - summary.epm_fit
      - epm_fit_tables
      - epm_attributes
  - title: Communities
    contents:
      - epm_communities
      - summary.epm_communities
      - epm_communities_tables
      - epm_changes
  - title: Using a result
    contents:
      - epm_compare
      - epm_label
      - epm_enrich
      - epm_write
      - epm_report
      - epm_methods
  - title: Links
    contents:
      - predict.epm_fit
      - epm_links
      - epm_place
      - epm_explain
      - epm_stack
      - predict.epm_stack
      - summary.epm_stack
  - title: Trusting a fit
    contents:
      - epm_convergence
      - epm_check
      - simulate.epm_fit
      - epm_draws
  - title: Comparing models
    contents:
      - epm_evaluate
      - tidy.epm_evaluation
      - plot.epm_evaluation
      - epm_split
      - epm_baseline
      - predict.epm_baseline
  - title: Pictures
    contents:
      - plot.epm_fit
      - epm_figures
