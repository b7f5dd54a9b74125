# What the compiler writes for each record, such as its operators, would bury the members that matter.
apiRules:
  - exclude:
      type: Member
      uidRegex: \.(op_Equality|op_Inequality|Equals|GetHashCode|ToString|PrintMembers|Deconstruct)\b
      hasAttribute:
        uid: System.Runtime.CompilerServices.CompilerGeneratedAttribute
  - exclude:
      uidRegex: \.EqualityContract$
