"""What every stage needs: errors, units, input models, files and compilation."""
