<!-- A stage's settings are read and written by reflection, which Unity's code stripping cannot follow. -->
<linker>
  <assembly fullname="IsolatedWordSdk">
    <type fullname="IsolatedWordSdk.*" preserve="all" />
  </assembly>
</linker>
