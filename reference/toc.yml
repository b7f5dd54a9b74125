- name: API
  href: ../artifacts/metadata/
