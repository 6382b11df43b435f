- id: frontdate
  name: frontdate
  description: Stamps published and modified dates in the frontmatter of staged posts.
  entry: frontdate
  language: node
  pass_filenames: false
