package midi

// Bank is the one that the next program change is in.
type Bank struct{ coarse, fine uint8 }

// Follow takes note of a message, if it selects a bank.
func (b *Bank) Follow(m Message) {
	if m.Kind() == Control && m.Data1 == BankSelect {
		b.coarse = m.Data2
	} else if m.Kind() == Control && m.Data1 == BankSelectFine {
		b.fine = m.Data2
	}
}

// Number is the higher half, because keyboards differ in which they send.
func (b *Bank) Number() uint8 { return max(b.coarse, b.fine) }
