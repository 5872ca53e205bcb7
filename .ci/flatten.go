// Command flatten prints the exported names of the module in the current
// directory as one Go package, for apidiff to compare.
//
// apidiff cannot be given the module itself, because it does not look behind an
// alias of an internal type: it misses a field that is removed from lang.Node,
// and objects when the type only moves to another package. In the flat package
// each such type is declared in full, and nothing says where it came from.
//
// lang.Node is written Lang_Node. A type that a program can reach but cannot
// name gets an unexported name, which apidiff allows to change.
package main

import (
	"errors"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io/fs"
	"log"
	"os"
	"regexp"
	"strings"
)

const modulePrefix = "apsrepl/"

var publicPackages = []string{"apsrepl/lang", "apsrepl/lang/coursework", "apsrepl/debugger", "apsrepl/repl"}

// qualifiedName matches a name of the module, as in apsrepl/lang.Node.
var qualifiedName = regexp.MustCompile(modulePrefix + `[\w/]+\.\w+`)

// A flattener writes the flat package.
type flattener struct {
	packages map[string]*types.Package // those of the module, by path
	imports  map[string]bool           // the paths of the others
	names    map[*types.Named]string   // the flat name of each type of the module
	pending  []*types.Named            // the types that are named but not yet declared
	body     strings.Builder
}

func main() {
	objects, err := exportedObjects()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(flatten(objects))
}

func exportedObjects() ([]types.Object, error) {
	loader := importer.ForCompiler(token.NewFileSet(), "source", nil)
	var objects []types.Object
	for _, path := range publicPackages {
		_, err := os.Stat(strings.TrimPrefix(path, modulePrefix))
		if errors.Is(err, fs.ErrNotExist) { // the release is older than the package
			continue
		}
		public, err := loader.Import(path)
		if err != nil {
			return nil, err
		}
		for _, name := range public.Scope().Names() {
			if token.IsExported(name) {
				objects = append(objects, public.Scope().Lookup(name))
			}
		}
	}
	return objects, nil
}

func flatten(objects []types.Object) string {
	f := &flattener{
		packages: map[string]*types.Package{},
		imports:  map[string]bool{},
		names:    map[*types.Named]string{},
	}
	// The public names come first, so that no type that has one is taken for hidden.
	for _, object := range objects {
		f.reserveName(object)
	}
	for _, object := range objects {
		f.declareObject(object)
	}
	for len(f.pending) > 0 {
		next := f.pending[0]
		f.pending = f.pending[1:]
		f.declareType(next)
	}
	header := "package flat\n"
	for path := range f.imports {
		header += fmt.Sprintf("import %q\n", path)
	}
	return header + f.body.String()
}

// publicName is Lang_Node for lang.Node.
func publicName(object types.Object) string {
	prefix := object.Pkg().Name()
	return strings.ToUpper(prefix[:1]) + prefix[1:] + "_" + object.Name()
}

// moduleType gives the defined type that t stands for, if it is one of the module's.
func moduleType(t types.Type) (*types.Named, bool) {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return nil, false
	}
	return named, strings.HasPrefix(named.Obj().Pkg().Path(), modulePrefix)
}

// reserveName makes object the flat name of the type that it declares, unless that has one.
func (f *flattener) reserveName(object types.Object) {
	if _, isType := object.(*types.TypeName); !isType {
		return
	}
	if named, ok := moduleType(object.Type()); ok && f.names[named] == "" {
		f.addType(named, publicName(object))
	}
}

func (f *flattener) addType(named *types.Named, name string) {
	f.names[named] = name
	f.pending = append(f.pending, named)
}

func (f *flattener) writeLine(format string, arguments ...any) {
	fmt.Fprintf(&f.body, format+"\n", arguments...)
}

func (f *flattener) declareObject(object types.Object) {
	name := publicName(object)
	switch object := object.(type) {
	case *types.Const:
		f.declareConstant(name, object)
	case *types.Var:
		f.writeLine("var %s %s", name, f.spell(object.Type()))
	case *types.Func:
		f.declareFunction(name, object)
	case *types.TypeName:
		if target := f.spell(object.Type()); target != name {
			f.writeLine("type %s = %s", name, target)
		}
	default:
		panic(fmt.Sprintf("unknown object %T", object))
	}
}

func (f *flattener) declareConstant(name string, constant *types.Const) {
	value := constant.Val().ExactString()
	if basic, ok := constant.Type().(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 {
		f.writeLine("const %s = %s", name, value)
		return
	}
	f.writeLine("const %s %s = %s", name, f.spell(constant.Type()), value)
}

// declareFunction takes as head the function's name, after its receiver if it has one.
func (f *flattener) declareFunction(head string, function *types.Func) {
	signature := strings.TrimPrefix(f.spell(function.Type()), "func")
	f.writeLine("func %s%s { panic(0) }", head, signature)
}

func (f *flattener) declareType(named *types.Named) {
	name := f.names[named]
	if structure, ok := named.Underlying().(*types.Struct); ok {
		f.declareStruct(name, structure)
	} else {
		f.writeLine("type %s %s", name, f.spell(named.Underlying()))
	}
	for method := range named.Methods() {
		if method.Exported() {
			receiver := f.spell(method.Signature().Recv().Type())
			f.declareFunction("("+receiver+") "+method.Name(), method)
		}
	}
}

func (f *flattener) declareStruct(name string, structure *types.Struct) {
	f.writeLine("type %s struct {", name)
	for field := range structure.Fields() {
		switch {
		case field.Embedded():
			f.writeLine("%s", f.spell(field.Type()))
		case field.Exported():
			f.writeLine("%s %s", field.Name(), f.spell(field.Type()))
		case !types.Comparable(field.Type()):
			f.writeLine("_ func()") // all that a program sees of this field is that it forbids ==
		}
	}
	f.writeLine("}")
}

// spell writes t as the flat package does.
func (f *flattener) spell(t types.Type) string {
	text := types.TypeString(t, f.qualify)
	return qualifiedName.ReplaceAllStringFunc(text, f.flatName)
}

// qualify gives what stands before a name of p, and notes that p is used.
func (f *flattener) qualify(p *types.Package) string {
	if strings.HasPrefix(p.Path(), modulePrefix) {
		f.packages[p.Path()] = p
		return p.Path()
	}
	f.imports[p.Path()] = true
	return p.Name()
}

// flatName is Lang_Node for apsrepl/lang.Node, and for the internal type behind it.
func (f *flattener) flatName(qualified string) string {
	path, name, _ := strings.Cut(qualified, ".")
	t := f.packages[path].Scope().Lookup(name).Type()
	named, ok := moduleType(t)
	if !ok {
		return f.spell(types.Unalias(t))
	}
	if f.names[named] == "" {
		f.addType(named, fmt.Sprintf("hidden%d_%s", len(f.names), name))
	}
	return f.names[named]
}
