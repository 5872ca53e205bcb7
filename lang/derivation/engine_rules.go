package derivation

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/term"
)

// SystemOf is the written form of a rule file's system.
func SystemOf(rules *engine.System) *rule.System { return sheetOf(rules).System }

// A sheet has the written form of each relation, rule and premise of a rule file.
type sheet struct {
	*rule.System
	file     *engine.System
	shapes   map[*engine.Relation]*shape
	rules    map[*engine.Rule]*rule.Rule
	premises map[*engine.Judgement]*rule.Judgement
}

func sheetOf(file *engine.System) *sheet {
	if file.Written.Load() == nil {
		file.Written.CompareAndSwap(nil, newSheet(file))
	}
	return file.Written.Load().(*sheet)
}

func newSheet(file *engine.System) *sheet {
	s := &sheet{
		System: &rule.System{
			Name:    file.Name,
			Notes:   file.Notes,
			Style:   rule.Style{Notation: rule.Notation(file.Notation)},
			Letters: lettersOf(file),
			True:    rule.TrueInteger,
			False:   rule.FalseInteger,
		},
		file:     file,
		shapes:   map[*engine.Relation]*shape{},
		rules:    map[*engine.Rule]*rule.Rule{},
		premises: map[*engine.Judgement]*rule.Judgement{},
	}
	if file.Integer != nil {
		s.Style.Integers = rule.Between(file.Integer.Pieces)
	}
	for _, relation := range file.Relations {
		s.shapes[relation] = newShape(file, relation)
	}
	c := newConverter(s, Presentation{System: s.System})
	for _, each := range file.Rules {
		s.rules[each] = s.write(c, each)
		if each.Conclusion.Relation.Typing {
			s.Typing = withRule(s.Typing, s.rules[each], each.Likewise)
		} else {
			s.Evaluation = withRule(s.Evaluation, s.rules[each], each.Likewise)
		}
	}
	return s
}

func lettersOf(file *engine.System) rule.Letters {
	return rule.Letters{
		Rho:       cmp.Or(file.Letter(term.Environment), rule.Greek.Rho),
		Sigma:     cmp.Or(file.Letter(term.Memory), rule.Greek.Sigma),
		Omega:     cmp.Or(file.Letter(term.Outputs), rule.Greek.Omega),
		Gamma:     cmp.Or(file.Letter(term.Context), rule.Greek.Gamma),
		Arguments: cmp.Or(file.Letter(term.Functions), rule.Greek.Arguments),
	}
}

// withRule adds a rule to a list, or another case to the last rule of that list.
func withRule(rules []*rule.Rule, added *rule.Rule, isCase bool) []*rule.Rule {
	last := len(rules) - 1
	if !isCase || last < 0 || rules[last].Name != added.Name {
		return append(rules, added)
	}
	rules[last].Likewise = append(rules[last].Likewise, added)
	return rules
}

func (s *sheet) write(c *converter, from *engine.Rule) *rule.Rule {
	written := &rule.Rule{
		Name:       from.Name,
		Conclusion: s.pattern(c, &from.Conclusion),
		Errors:     map[*rule.Term]string{},
		Restricts:  from.Restricts(),
		Remark:     from.Remark,
		Added:      from.Added,
	}
	if from.Error != "" {
		written.Conclusion.Value = rule.Operator(rule.Value, rule.Between([]string{`error "` + from.Error + `"`}))()
	}

	var premises []*engine.Judgement
	for _, premise := range from.Premises {
		if premise.First != nil {
			premises = append(premises, premise.First, nil)
		}
		premises = append(premises, &premise.Judgement)
	}
	written.Premises = slices.Repeat([]rule.Judgement{rule.AndSoOn}, len(premises))
	for i, premise := range premises {
		if premise != nil {
			written.Premises[i] = s.pattern(c, premise)
			s.premises[premise] = &written.Premises[i]
		}
	}

	for _, condition := range from.Conditions {
		proposition := c.pattern(condition.Term)
		written.Conditions = append(written.Conditions, proposition)
		written.Errors[proposition] = condition.Error
	}
	return written
}

func (s *sheet) pattern(c *converter, from *engine.Judgement) rule.Judgement {
	shape := s.shapes[from.Relation]
	j := rule.Judgement{Relation: shape.Relation, Code: from.Code}
	if len(shape.given) > from.Relation.Subject+1 {
		j.Code = term.String(from.Given[shape.code])
	}
	j.ShowsLabel = !strings.Contains(from.Text, "⊢ ")
	shape.setGiven(&j, from.Given, c.pattern)
	shape.setFound(&j, from.Found, c.pattern)
	return j
}

// A shape says where a rule.Judgement keeps each part of a relation, and how it is written.
type shape struct {
	*rule.Relation
	declared     *engine.Relation // by the rule file
	given, found []field
	code         int // the index in given of the code
	hidesLabel   bool
	endsOnEmpty  bool // the last item of a sequence is written with ; ε
}

// A field is a place in a rule.Judgement.
type field int

const (
	inRho field = iota
	inSigma
	inOmega
	inValue
	inCode
	inMore
)

var stateFields = map[string]field{term.Environment: inRho, term.Context: inRho, term.Memory: inSigma, term.Outputs: inOmega}

func newShape(file *engine.System, relation *engine.Relation) *shape {
	s := &shape{declared: relation, code: relation.Subject, hidesLabel: file.HidesLabels, endsOnEmpty: endsOnEmpty(file, relation)}
	s.Relation = &rule.Relation{Name: relation.Name, Kind: rule.Evaluation, Notation: s.notation, Visible: s.visible}
	if relation.Typing {
		s.Kind = rule.Typing
	}

	isCode := func(part engine.Part) bool { return file.IsCode(part.Sort) }
	s.code += max(0, slices.IndexFunc(relation.Given[relation.Subject:], isCode))
	s.given = fieldsOf(relation.Given, inMore)
	s.given[s.code] = inCode
	s.found = fieldsOf(relation.Found, inValue)
	if i := slices.Index(s.found, inValue); i >= 0 && relation.Found[i].Sort == term.Addresses {
		s.Adapt = withBareAddress
	}
	return s
}

// endsOnEmpty says whether the notes have a rule about ε, or else no rule at all for the relation.
func endsOnEmpty(file *engine.System, relation *engine.Relation) bool {
	var ofNotes []*engine.Rule
	for _, each := range file.Rules {
		if each.Conclusion.Relation == relation && !each.Added {
			ofNotes = append(ofNotes, each)
		}
	}
	isAboutEmpty := func(r *engine.Rule) bool { return term.IsEmpty(r.Conclusion.Given[relation.Subject]) }
	return ofNotes == nil || slices.ContainsFunc(ofNotes, isAboutEmpty)
}

// fieldsOf gives each state its own field, and another part the one that is left. A field serves once.
func fieldsOf(parts []engine.Part, left field) []field {
	var fields []field
	for _, part := range parts {
		next, isState := stateFields[part.Sort]
		if !isState {
			next = left
		}
		if slices.Contains(fields, next) {
			next = inMore
		}
		fields = append(fields, next)
	}
	return fields
}

// withBareAddress has a left value give a, where the machine has the value inA(a).
func withBareAddress(j rule.Judgement) rule.Judgement {
	if j.Value.Is(rule.AddressForm) {
		j.Value = j.Value.Operands[0]
	}
	return j
}

func (s *shape) setGiven(j *rule.Judgement, terms []term.Term, convert func(term.Term) *rule.Term) {
	j.From, _, j.MoreGiven = spread(s.given, terms, convert)
}

func (s *shape) setFound(j *rule.Judgement, terms []term.Term, convert func(term.Term) *rule.Term) {
	j.To, j.Value, j.MoreFound = spread(s.found, terms, convert)
	if j.Value == rule.Nothing && s.declared.Found[slices.Index(s.found, inValue)].Optional {
		j.Value = nil
	}
}

// spread puts each part of one side of a judgement in its field.
func spread(fields []field, terms []term.Term, convert func(term.Term) *rule.Term) (states rule.Terms, value, more *rule.Term) {
	var own [inCode]*rule.Term
	var others []*rule.Term
	for i, t := range terms {
		if fields[i] < inCode {
			own[fields[i]] = convert(t)
		} else if fields[i] == inMore {
			others = append(others, convert(t))
		}
	}
	if others != nil {
		more = rule.Tuple(others, ", ")
	}
	return rule.Terms{Rho: own[inRho], Sigma: own[inSigma], Omega: own[inOmega]}, own[inValue], more
}

// visible drops the states that the relation lacks. It drops an optional one too, unless that or a later one changes.
func (s *shape) visible(j rule.Judgement) rule.Judgement {
	changes := [...]bool{inRho: j.ChangesRho(), inSigma: j.ChangesSigma(), inOmega: j.ChangesOmega()}
	keep := func(all rule.Terms, fields []field, parts []engine.Part) rule.Terms {
		var kept [inValue]*rule.Term
		hasChange := false
		for i, f := range slices.Backward(fields) {
			if f >= inValue {
				continue
			}
			hasChange = hasChange || (parts[i].Optional && changes[f])
			if hasChange || !parts[i].Optional {
				kept[f] = all.All()[f]
			}
		}
		return rule.Terms{Rho: kept[inRho], Sigma: kept[inSigma], Omega: kept[inOmega]}
	}
	j.From = keep(j.From, s.given, s.declared.Given)
	j.To = keep(j.To, s.found, s.declared.Found)
	return j
}

func (s *shape) notation(p rule.Parts) (before, after string) {
	given := inOrder(s.given, p.From, "", p.MoreGiven)
	label := s.declared.Label
	if s.hidesLabel && !p.ShowsLabel {
		label = ""
	}
	before = rule.Turnstile(label, given[:s.declared.Subject]...)
	for _, part := range given[s.declared.Subject:s.code] {
		before += part + ", "
	}
	for _, part := range given[s.code+1:] {
		after += ", " + part
	}

	arrow := " ⇝ "
	if s.declared.Typing {
		arrow = " : "
	}
	var brackets rule.Brackets
	if s.declared.Brackets != "" {
		brackets = rule.Brackets{Open: "(", Close: ")"}
	}
	found := inOrder(s.found, p.To, p.Value, p.MoreFound)
	if !slices.Contains(s.found, inValue) {
		found = append(found, p.Value) // a rule may give an error in the place of its states
	}
	return before, after + arrow + p.Results(brackets, found...)
}

// inOrder lists the parts of one side of a judgement as the relation has them.
func inOrder(fields []field, states rule.State, value string, more []string) []string {
	own := [...]string{inRho: states.Rho, inSigma: states.Sigma, inOmega: states.Omega, inValue: value, inCode: ""}
	parts := make([]string, len(fields))
	for i, f := range fields {
		if f != inMore {
			parts[i] = own[f]
		} else if len(more) > 0 {
			parts[i] = more[0]
			more = more[1:]
		}
	}
	return parts
}

// subject is the code of a judgement, as a tree shows it.
func (s *shape) subject(code term.Term) *rule.Subject {
	subject := &rule.Subject{Span: engine.SpanOf(code)}
	if name, isName := code.(*term.Name); isName {
		subject.Name = name.Text
	}
	if engine.IsSequence(code.Form()) {
		rest := term.PartsOf(code)[1]
		code = term.PartsOf(code)[0]
		if !term.IsEmpty(rest) {
			subject.Suffix = "; …"
		} else if s.endsOnEmpty {
			subject.Suffix = "; ε"
		}
	}
	if subject.Span.File == nil || term.IsEmpty(code) {
		subject.Text = term.String(code)
	}
	return subject
}

// openRule is the one that will conclude a judgement, or nil if several could.
func (s *sheet) openRule(goal engine.Goal) *rule.Rule {
	candidates := goal.Candidates()
	hasOtherName := func(other *engine.Rule) bool { return other.Name != candidates[0].Name }
	if len(candidates) == 0 || slices.ContainsFunc(candidates, hasOtherName) {
		return nil
	}
	return s.rules[candidates[0]]
}
