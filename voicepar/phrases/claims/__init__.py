"""The grammar's readers, one for each kind of claim: a PAR, a short crew, a Mayday, an assignment."""
