- id: frontdate
  name: frontdate
  description: Writes the published and modified dates of staged posts.
  entry: frontdate
  language: node
  pass_filenames: false
  # In a message hook, the only file is the message. This stands for `stages`, whose names changed in pre-commit 3.2.
  exclude: (_EDITMSG|MERGE_MSG|SQUASH_MSG)$
- id: frontdate-message
  name: frontdate (message)
  description: Adds [skip dates] to the commit message where a date was refused.
  entry: frontdate --commit-msg
  language: node
  stages: [commit-msg]
- id: frontdate-check
  name: frontdate --check
  description: Fails if a date is stale, missing or wrong. It needs the history.
  entry: frontdate --check
  language: node
  pass_filenames: false
  exclude: (_EDITMSG|MERGE_MSG|SQUASH_MSG)$
- id: frontdate-skip
  name: frontdate (skip)
  description: Obeys [skip dates] and [update dates] in the commit message.
  entry: frontdate --post-commit
  language: node
  stages: [post-commit]
  always_run: true
  pass_filenames: false
  verbose: true
