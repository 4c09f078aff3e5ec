# SZS status Theorem
# SZS output start CNFRefutation
fof(symmetric, axiom, ![X1, X2]:(r(X1,X2)=>r(X2,X1)), file('reflexive.p', symmetric)).
fof(serial, axiom, ![X1]:?[X2]:r(X1,X2), file('reflexive.p', serial)).
fof(transitive, axiom, ![X1, X2, X3]:((r(X1,X2)&r(X2,X3))=>r(X1,X3)), file('reflexive.p', transitive)).
fof(reflexive, conjecture, ![X1]:r(X1,X1), file('reflexive.p', reflexive)).
fof(c_0_4, plain, ![X12, X13]:(~r(X12,X13)|r(X13,X12)), inference(variable_rename,[status(thm)],[inference(fof_nnf,[status(thm)],[symmetric])])).
fof(c_0_5, plain, ![X17]:r(X17,esk1_1(X17)), inference(skolemize,[status(esa)],[inference(variable_rename,[status(thm)],[serial])])).
fof(c_0_6, plain, ![X14, X15, X16]:(~r(X14,X15)|~r(X15,X16)|r(X14,X16)), inference(variable_rename,[status(thm)],[inference(fof_nnf,[status(thm)],[transitive])])).
cnf(c_0_7, plain, (r(X2,X1)|~r(X1,X2)), inference(split_conjunct,[status(thm)],[c_0_4])).
cnf(c_0_8, plain, (r(X1,esk1_1(X1))), inference(split_conjunct,[status(thm)],[c_0_5])).
fof(c_0_9, negated_conjecture, ~(![X1]:r(X1,X1)), inference(assume_negation,[status(cth)],[reflexive])).
cnf(c_0_10, plain, (r(X1,X3)|~r(X1,X2)|~r(X2,X3)), inference(split_conjunct,[status(thm)],[c_0_6])).
cnf(c_0_11, plain, (r(esk1_1(X1),X1)), inference(spm,[status(thm)],[c_0_7, c_0_8])).
fof(c_0_12, negated_conjecture, ~r(esk2_0,esk2_0), inference(skolemize,[status(esa)],[inference(variable_rename,[status(thm)],[inference(fof_nnf,[status(thm)],[c_0_9])])])).
cnf(c_0_13, plain, (r(X1,X2)|~r(X1,esk1_1(X2))), inference(spm,[status(thm)],[c_0_10, c_0_11])).
cnf(c_0_14, negated_conjecture, (~r(esk2_0,esk2_0)), inference(split_conjunct,[status(thm)],[c_0_12])).
cnf(c_0_15, plain, (r(X1,X1)), inference(spm,[status(thm)],[c_0_13, c_0_8])).
cnf(c_0_16, negated_conjecture, ($false), inference(cn,[status(thm)],[inference(rw,[status(thm)],[c_0_14, c_0_15])]), ['proof']).
# SZS output end CNFRefutation
