/** An expression's tree as text, with brackets around each operation. */
export function shown(tree) {
  if (!tree) return 'malformed';
  const all = (items) => items.map(shown).join(', ');
  const texts = {
    literal: () => JSON.stringify(tree.value),
    variable: () => tree.path.join('.'),
    property: () => `${shown(tree.target)}.${tree.name}`,
    list: () => `[${all(tree.items)}]`,
    range: () => `${tree.includesFrom ? '[' : '('}${shown(tree.from)}..${shown(tree.to)}${tree.includesTo ? ']' : ')'}`,
    call: () => `${tree.target ? `${shown(tree.target)}.` : ''}${tree.name}(${all(tree.args)})`,
    unary: () => `(${tree.operator} ${shown(tree.operand)})`,
    binary: () => `(${shown(tree.left)} ${tree.operator} ${shown(tree.right)})`,
    if: () => `(if ${shown(tree.condition)} then ${shown(tree.whenTrue)} else ${shown(tree.whenFalse)})`,
    for: () =>
      `(for ${tree.clauses.map(({ variable, over }) => `${variable} in ${shown(over)}`).join(', ')} return ${shown(tree.body)})`,
    other: () => 'other',
  };
  return texts[tree.kind]();
}
