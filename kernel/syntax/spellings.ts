/** The ways to type a symbol. The first LaTeX name of each is also how LaTeX output writes it. */

const TABLE = String.raw`
∀ \forall forall
∃ \exists exists
¬ \neg \lnot ~ not ￢
∧ \land \wedge & && /\ and ⋀
∨ \lor \vee | || \/ or ⋁
⇒ \Rightarrow \implies \to \rightarrow \Longrightarrow -> => ==> --> implies → ⟹ ⟶ =⇒
⇐ \Leftarrow \leftarrow <== ← ⟸
⇔ \Leftrightarrow \iff \leftrightarrow \Longleftrightarrow <-> <=> iff ↔ ⟺ ⟷ ⇐⇒
⊤ \top true $true
⊥ \bot false $false ⟂
⊢ \vdash |-
≠ \neq \ne != ~= /=
∈ \in ∊
∉ \notin
⊂ \subset
⊆ \subseteq
⊃ \supset
⊇ \supseteq
⊄ \not\subset
⊈ \not\subseteq \nsubseteq
≤ \leq \le <= ⩽ ≦
≥ \geq \ge >= ⩾ ≧
≺ \prec
≼ \preceq ⪯
⊑ \sqsubseteq
≡ \equiv
≈ \approx
∼ \sim
≅ \cong
∣ \mid
∥ \parallel
- − – ‐ ‑ —
* ∗
∪ \cup
∩ \cap
⊔ \sqcup
⊓ \sqcap
⊕ \oplus
⊗ \otimes
⊙ \odot
⋆ \star
⋄ \diamond
∖ \setminus
· \cdot ⋅ ∙
× \times
∘ \circ ◦
⁻¹ ^{-1} ^-1
ᶜ ^{c}
′ \prime
∅ \emptyset \varnothing
∞ \infty
↦ \mapsto
`;

const GREEK =
  'α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi ' +
  'π pi ρ rho σ sigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi ' +
  'Σ Sigma Φ Phi Ψ Psi Ω Omega';

const rows = [
  ...TABLE.trim()
    .split('\n')
    .map((row) => row.split(' ')),
  ...[...GREEK.matchAll(/(\S) (\w+)/g)].map(([, letter, name]) => [letter, `\\${name}`]),
  ...[...'ℕℤℚℝℂ'].map((letter) => [letter, `\\mathbb{${letter.normalize('NFKC')}}`]),
];

/** From each spelling to its symbol. */
export const SPELLINGS: ReadonlyMap<string, string> = new Map(
  rows.flatMap(([symbol, ...others]) => [symbol, ...others].map((spelling) => [spelling, symbol] as const)),
);

export const LATEX_NAMES: ReadonlyMap<string, string> = new Map(
  rows.filter(([, first]) => /^[\\^]/.test(first)).map(([symbol, first]) => [symbol, first]),
);

/** Words that are operators only between two terms, so that `in(x, S)` and `subset(A, B)` stay free for users. */
export const INFIX_WORDS: ReadonlyMap<string, string> = new Map([
  ['in', '∈'],
  ['notin', '∉'],
  ['subset', '⊂'],
  ['subseteq', '⊆'],
  ['union', '∪'],
  ['inter', '∩'],
]);
