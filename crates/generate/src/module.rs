//! Modules, and the three ways to import them.

use std::mem;

use crate::scope::{Role, Variable};
use crate::writer::Writer;

impl Writer<'_> {
    /// Writes a new module, and imports it at the start of the present file.
    pub fn import_module(&mut self) {
        let path = format!("{}.sop", self.fresh_name("m"));
        let public = self.module(&path);
        self.line();
        self.put_one_of(&["ka_keen \"", "ka_keen \"", "keen \"./"]);
        self.show(format_args!("{path}\""));
        match self.choices.below(3) {
            0 => self.variables = public,
            1 => {
                let namespace = self.fresh_name("m");
                self.show(format_args!(" sida {namespace}"));
                self.variables = public
                    .into_iter()
                    .map(|v| Variable { namespace: Some(namespace), ..v })
                    .collect();
            }
            _ => {
                self.put(" ka ");
                self.separated(public, |w, mut variable| {
                    w.show(variable.name);
                    if w.choices.chance(30) {
                        variable.name = w.fresh_name(variable.name.stem);
                        w.show(format_args!(" sida {}", variable.name));
                    }
                    w.variables.push(variable);
                });
            }
        }
    }

    /// Gives the module's public variables, as members of the importer's scope of imports.
    fn module(&mut self, path: &str) -> Vec<Variable> {
        let importer = mem::take(&mut self.out);
        if self.program.modules.is_empty() && self.names_used < 3 && self.choices.chance(20) {
            self.import_module();
        }
        let lines = self.choices.between(6, 14);
        self.main_code(lines);
        let mut public = mem::take(&mut self.variables);
        public.retain(|v| v.hidden_by == 0 && v.namespace.is_none());
        for variable in &mut public {
            variable.block = 0;
            if let Role::Fuel(_) = variable.role {
                variable.role = Role::Fixed;
            }
        }
        if self.choices.chance(30) {
            self.line();
            self.put("soosaar ");
            self.separated(&public, |w, variable| w.show(variable.name));
        }
        let text = self.end_file();
        self.program.modules.insert(path.into(), text);
        self.out = importer;
        self.begin_file();
        public
    }
}
